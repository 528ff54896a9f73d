"""Takes each row to its method of verification."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache

from plates.check.member import Member
from plates.codes.method import Method, Verification
from plates.codes.registry import default_method


class Verifier:
    """With the chosen method, or else each row's default. It remembers the methods' solves."""

    def __init__(self, chosen: type[Method] | None = None) -> None:
        self._chosen, self._instance = chosen, cache(lambda method: method())

    def method(self, member: Member) -> Method:
        found: Method = self._instance(self._chosen or default_method(member.is_girder))
        return found

    def verify(self, members: Sequence[Member]) -> list[Verification]:
        groups = defaultdict(list)
        for member in members:
            groups[self.method(member)].append(member)
        found: dict[Member, Verification] = {}
        for method, own in groups.items():
            found |= dict(zip(own, method.verify([m.design(method) for m in own]), strict=True))
        return [self._whole(member, found[member]) for member in members]

    def _whole(self, member: Member, found: Verification) -> Verification:
        if not member.is_girder or self.method(member).takes_girders:
            return found
        own: Method = self._instance(default_method(is_girder=True))
        return own.complete(member.design(own), found)
