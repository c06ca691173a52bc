"""One segment's alerts and messages, and which of them shows when."""

from collections.abc import Callable, Iterator
from math import inf
from typing import NamedTuple

from ..model.overlay import Overlay
from .flash_guard import FlashGuard


class Appearance(NamedTuple):
    """A span of time in which an alert or a message is the one on top."""

    overlay: Overlay
    began: float
    since: float
    until: float


class _Notice(NamedTuple):
    """An alert or a message. One that was asked for later has a higher number."""

    number: int
    overlay: Overlay
    began: float
    seconds: float
    # Of a message: when it shows next. It is paused until then.
    since: float = -inf

    @property
    def until(self) -> float:
        return self.began + self.seconds


class Alerts:
    """A stack of alerts, and a queue of messages.

    The newest alert shows, while the time of those beneath it runs on. A message shows
    above the alerts that came before it, and pauses for those that come after it.
    """

    def __init__(self) -> None:
        """Start with none."""
        # By id, oldest first.
        self._alerts: dict[str | None, _Notice] = {}
        self._messages: list[_Notice] = []
        # Not the light's own, since the light goes on being drawn beneath an alert.
        self.flash_guard = FlashGuard()

    @property
    def over_at(self) -> float:
        """Return when the last alert or message ends."""
        notices = (*self._alerts.values(), *self._messages)
        return max((each.until for each in notices), default=-inf)

    def ids(self, now: float) -> set[str | None]:
        """Return the ids of the alerts that have time left."""
        return {name for name, each in self._alerts.items() if now < each.until}

    def overlays(self, now: float) -> list[Overlay]:
        """Return the overlays of the alerts and messages that have time left."""
        notices = (*self._alerts.values(), *self._messages)
        return [each.overlay for each in notices if now < each.until]

    def messages_left(self, now: float) -> int:
        """Return how many messages are passing or waiting."""
        return sum(now < each.until for each in self._messages)

    def add_alert(
        self,
        name: str | None,
        overlay: Overlay,
        now: float,
        seconds: float,
        number: int,
    ) -> None:
        """Put an alert above those with lower numbers, in place of any with its id."""
        alerts = self._alerts | {name: _Notice(number, overlay, now, seconds)}
        self._alerts = dict(sorted(alerts.items(), key=lambda each: each[1].number))
        self._schedule(now)

    def add_message(
        self, overlay: Overlay, now: float, seconds: float, number: int
    ) -> None:
        """Put a message at the end of the queue."""
        self._messages.append(_Notice(number, overlay, now, seconds, now))
        self._schedule(now)

    def clear(self, name: str, now: float) -> None:
        """End the alert with an id, if there is one."""
        self._alerts.pop(name, None)
        self._schedule(now)

    def clear_all(self) -> None:
        """End every alert and message."""
        self._alerts, self._messages = {}, []

    def keep_only(self, fits: Callable[[Overlay], bool], now: float) -> None:
        """End the alerts and messages whose overlays do not pass a test."""
        self._alerts = {
            k: each for k, each in self._alerts.items() if fits(each.overlay)
        }
        self._messages = [each for each in self._messages if fits(each.overlay)]
        self._schedule(now)

    def delay(self, seconds: float) -> None:
        """Move everything into the future."""

        def later(each: _Notice) -> _Notice:
            return each._replace(began=each.began + seconds, since=each.since + seconds)

        self._alerts = {name: later(each) for name, each in self._alerts.items()}
        self._messages = list(map(later, self._messages))

    def appearances(self) -> Iterator[Appearance]:
        """Yield each visible span, with the messages last since they lie on top."""
        covered_until = -inf
        for alert in reversed(self._alerts.values()):
            if alert.until > covered_until:
                yield Appearance(alert.overlay, alert.began, covered_until, alert.until)
                covered_until = alert.until
        for message in self._messages:
            yield Appearance(
                message.overlay, message.began, message.since, message.until
            )

    def _schedule(self, now: float) -> None:
        """Drop what is over, and plan when each message shows or goes on."""
        self._alerts = {k: each for k, each in self._alerts.items() if now < each.until}
        scheduled, free_at = [], now
        for message in (each for each in self._messages if now < each.until):
            shown = max(now, message.since) - message.began
            newer = (
                a.until for a in self._alerts.values() if a.number > message.number
            )
            since = max((free_at, *newer))
            scheduled.append(message._replace(began=since - shown, since=since))
            free_at = scheduled[-1].until
        self._messages = scheduled
