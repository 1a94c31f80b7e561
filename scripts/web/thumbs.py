"""Plays a mission with two fingers: one walks where the HUD points, and one taps to fire."""

import math
from collections.abc import Callable, Mapping, Sequence
from time import monotonic

from phone import Phone, Point

MOVE_STICK, AIM_STICK = (110, 290), (740, 290)
# Points by which a stick is pushed all the way.
FULL_PUSH = 60
# Metres from a place at which it is passed.
NEAR = 1.5
# Seconds in which a task must be done, and after which a walker who has not moved steps aside.
PATIENCE, BLOCKED = 300.0, 1.0


class Thumbs:
    """One life. Places on the ground are (x, z), which are right and down on the screen."""

    def __init__(self, phone: Phone, routes: Mapping[str, Sequence[Point]]) -> None:
        self.phone, self.routes = phone, routes
        self.route: list[Point] = []
        self.moved_at, self.moved_to = monotonic(), (0.0, 0.0)
        self.aside_until, self.side = 0.0, 1.0

    def play(self, on_task: Callable[[str], object]) -> None:
        """Returns when the match is over."""
        task, deadline = "", 0.0
        self.phone.touch({0: MOVE_STICK})
        while (status := self.phone.status())["screen"] == "playing":
            if status["task"] not in (task, ""):
                task, deadline = status["task"], monotonic() + PATIENCE
                self.route = self._route_for(task)
                on_task(task)
            if monotonic() > deadline:
                raise AssertionError(f"not done: {status}")
            if status["goal"]:
                self._walk(_ground(status["pos"]), _ground(status["goal"]))
            # Lifted at once: on a busy machine, a touch that lasts a frame is too long for a tap.
            self.phone.touch({1: AIM_STICK})
            self.phone.lift(1)
            self.phone.frames(1)
        self.phone.lift(0)

    def _route_for(self, task: str) -> list[Point]:
        known = (way for start, way in self.routes.items() if task.startswith(start))
        return list(next(known, []))

    def _walk(self, here: Point, goal: Point) -> None:
        while self.route and math.dist(here, self.route[0]) < NEAR:
            self.route.pop(0)
        x, z = self.route[0] if self.route else goal
        heading, now = math.atan2(z - here[1], x - here[0]), monotonic()
        if math.dist(here, self.moved_to) > 1:
            self.moved_at, self.moved_to = now, here
        elif now - self.moved_at > BLOCKED:
            self.moved_at, self.aside_until = now, now + BLOCKED
            self.side = -self.side
        if now < self.aside_until:
            heading += self.side * math.pi / 2
        right, down = FULL_PUSH * math.cos(heading), FULL_PUSH * math.sin(heading)
        self.phone.touch({0: (MOVE_STICK[0] + right, MOVE_STICK[1] + down)})


def _ground(place: Sequence[float]) -> Point:
    return (place[0], place[2])
