"""The kernel of a served chapter. This module is imported there, and never by the server."""

from typing import Any

from ipykernel.ipkernel import IPythonKernel


class QuietKernel(IPythonKernel):
    """Answers a slider without saying "busy" before and "idle" after.

    No page listens for those, and they would be two thirds of all that the server passes on.
    """

    def _publish_status(self, status: str, channel: str, parent: Any = None) -> None:
        request = parent or self.get_parent(channel)  # type: ignore[no-untyped-call]
        if request.get("msg_type") != "comm_msg":
            super()._publish_status(status, channel, parent)  # type: ignore[no-untyped-call]
