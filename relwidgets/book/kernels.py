"""The readers' kernels: one each, up to a limit, and a spare that is ready for the next reader."""

import asyncio
import ctypes
import gc
import sys
from typing import Any

import tornado.web
from jupyter_server.services.kernels.kernelmanager import AsyncMappingKernelManager
from jupyter_server.utils import ApiPath
from traitlets import Int

# What nearly every chapter imports. A spare does this while nobody is waiting.
_WARM_UP = (
    "import mistune, numpy.ma, numpy.random, relwidgets.exercises.widget, "
    "relwidgets.explorers.common, relwidgets.explorers.registry, relwidgets.ui.explorer"
)
_ARGUMENTS = [
    "--HistoryManager.enabled=False",  # or all the kernels would queue for one database
    "--IPKernelApp.kernel_class=relwidgets.book.quiet_kernel.QuietKernel",
    f"--IPKernelApp.code_to_run={_WARM_UP}",
]
# A new spare would take processor time from the page that has just used the last one.
_REFILL_SECONDS = 2
_TIDY_SECONDS = 2  # A reader who is only turning to the next chapter is back before this.


class ReaderKernels(AsyncMappingKernelManager):
    most_readers = Int(config=True)

    def __init__(self, **traits: Any) -> None:
        super().__init__(**traits)  # type: ignore[no-untyped-call]
        self._arriving = 0
        self._spare: str | None = None
        self._refill: asyncio.Task[None] | None = None

    async def start_kernel(self, **options: Any) -> str:  # type: ignore[override]
        """A kernel for one reader, or the refusal that shows as the "busy" page."""
        if self._readers() >= self.most_readers:
            message = f"It has as many readers as it can serve, {self.most_readers}."
            raise tornado.web.HTTPError(503, message)
        spare, self._spare = self._spare, None
        self.keep_a_spare(after=_REFILL_SECONDS)
        if spare is not None and spare in self:
            return spare
        self._arriving += 1
        try:
            return await self._start()
        finally:
            self._arriving -= 1

    def keep_a_spare(self, after: float = 0) -> None:
        async def refill() -> None:
            await asyncio.sleep(after)
            self._spare = await self._start()

        if self._refill is None or self._refill.done():
            self._refill = asyncio.get_running_loop().create_task(refill())

    def remove_kernel(self, kernel_id: str) -> Any:
        removed = super().remove_kernel(kernel_id)
        if not self._readers():
            asyncio.get_running_loop().call_later(_TIDY_SECONDS, self._tidy)
        return removed

    def _tidy(self) -> None:
        """Once all readers have left, hand back the memory that making their pages took."""
        if self._readers():
            return
        gc.collect()
        # The GNU C library keeps freed memory for itself, until it is asked.
        if sys.platform == "linux" and hasattr(library := ctypes.CDLL(None), "malloc_trim"):
            library.malloc_trim(0)

    def _readers(self) -> int:
        return len(set(self.list_kernel_ids()) - {self._spare}) + self._arriving

    async def shutdown_all(self, now: bool = False) -> None:  # type: ignore[override]
        if self._refill:
            self._refill.cancel()
        await super().shutdown_all(now=now)

    async def cull_kernel_if_idle(self, kernel_id: str) -> None:
        if kernel_id != self._spare:
            await super().cull_kernel_if_idle(kernel_id)  # type: ignore[no-untyped-call]

    async def _start(self) -> str:
        """Every reader's kernel is the same, whichever chapter it is for."""
        return await super().start_kernel(path=ApiPath(""), extra_arguments=_ARGUMENTS)
