"""`relwidgets serve`, where each connection opens as if its first ping were just overdue."""

import sys

from jupyter_server.base.websocket import WebSocketMixin

from relwidgets.book import cli


def opened_a_while_ago(self, *arguments, open=WebSocketMixin.open, **keywords):
    opening = open(self, *arguments, **keywords)
    self.last_ping = self.last_pong = self.last_pong - self.ping_interval / 1000 - 1
    self.send_ping()
    return opening


if __name__ == "__main__":
    WebSocketMixin.open = opened_a_while_ago
    cli.main(["serve", *sys.argv[1:]])
