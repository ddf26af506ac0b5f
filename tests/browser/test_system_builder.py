"""Building a system under Voila, with no Python."""

from playwright.sync_api import expect

from tools.browsing import open_chapter


def test_write_break_save_and_load(page, book, tmp_path):
    open_chapter(page, f"{book}/08-networks.ipynb")
    builder = page.locator("[data-name=system_builder]")
    text, readout = builder.locator("textarea"), builder.locator(".rw-readout")
    mine = "Öl = 0.9\nfan = 0.8\nsystem = parallel(Öl, fan)"
    text.fill(mine)
    expect(readout).to_contain_text("reliability is 0.98")
    builder.locator("[data-pick=fan]").click()
    expect(readout).to_contain_text("a path survives, with reliability 0.9")

    with page.expect_download() as download:
        builder.get_by_role("button", name="Save").click()
    saved = download.value.path().read_text(encoding="utf-8")
    assert saved == f"# relwidgets system, format 1\n{mine}"

    text.fill(mine + " <b>")
    expect(builder.get_by_role("alert")).to_contain_text("Line 3, column 28")
    expect(readout).to_contain_text("reliability is 0.98")
    builder.get_by_label("Start from").select_option("Bridge")
    expect(readout).to_contain_text("{A, D, E}")
    builder.get_by_label("Start from").select_option("Your last text")
    expect(text).to_have_value(mine + " <b>")

    (tmp_path / "notepad.txt").write_text(saved, encoding="utf-16", newline="\r\n")
    builder.locator("[type=file]").set_input_files(tmp_path / "notepad.txt")
    expect(text).to_have_value(saved)
    expect(readout).to_contain_text("reliability is 0.98")
    expect(builder.locator(".rw-error")).to_be_empty()
