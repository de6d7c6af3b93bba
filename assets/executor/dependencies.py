"""Which earlier cells can affect a cell, so that the others need not run.

A cell depends on whichever cells may have bound the names that it reads. Unless such a name holds
a constant, the cell may also change the object, or keep it under another name. So cells that pass
objects to one another form a group, and a cell depends on all the earlier cells of its groups.
"""

from dataclasses import dataclass, field

from executor.usage import Usage


@dataclass(eq=False)
class _Group:
    members: set[int] = field(default_factory=set)
    later_reads: set[str] = field(default_factory=set)
    later_binds: set[str] = field(default_factory=set)
    uses_outside_state: bool = False
    reads_all: bool = False


@dataclass(frozen=True)
class Dependencies:
    steps: frozenset[int]
    names: frozenset[str]  # through which the cell can reach what those steps made
    changes_more: bool  # than the objects under those names


def dependencies_of_last(steps: list[Usage]) -> Dependencies:
    script = _Script()
    for step in steps[:-1]:
        script.add(step)
    names, changes_more = script.add(steps[-1])
    return Dependencies(frozenset(script.requires[-1]), frozenset(names), changes_more)


class _Script:
    def __init__(self) -> None:
        self.requires: list[set[int]] = []  # for each step, directly or not
        self.group_of: list[_Group] = []
        self.binders: dict[str, set[int]] = {}
        self.constants: dict[str, str] = {}
        self.affecting_all: set[int] = set()

    def add(self, step: Usage) -> tuple[set[str], bool]:
        """Returns the names that the step may read, and whether it changes state beyond them."""
        position = len(self.requires)
        group, reads = self._gather_group(step)
        # Assigning into a library, as in `np.pi = 3`, reaches every cell that uses it.
        libraries = self.constants.keys() - step.surely_binds | step.constants.keys()
        affects_all = step.affects_all or group.reads_all or bool(step.assigns_into & libraries)

        binders = {binder for name in reads for binder in self.binders.get(name, ())}
        direct = binders | group.members | self.affecting_all
        self.requires.append(direct.union(*(self.requires[earlier] for earlier in direct)))
        if affects_all:
            self.affecting_all.add(position)
            self.constants.clear()  # it may have bound any name

        self.group_of.append(group)
        group.members.add(position)
        for member in group.members:
            self.group_of[member] = group
        for name in step.may_bind | group.later_binds:
            self._bind(name, position, step, may_change=name in group.later_binds)
        return reads, affects_all or group.uses_outside_state

    def _gather_group(self, step: Usage) -> tuple[_Group, set[str]]:
        """Merge the groups that the step touches. Their functions may read further names."""
        group = _Group(set(), set(step.later_reads), set(step.later_binds))
        group.uses_outside_state, group.reads_all = step.uses_outside_state, step.reads_all
        reads = set(step.reads)
        while touched := self._touched(reads, group) - group.members:
            for other in {self.group_of[member] for member in touched}:
                group.members |= other.members
                group.later_reads |= other.later_reads
                group.later_binds |= other.later_binds
                group.uses_outside_state |= other.uses_outside_state
                group.reads_all |= other.reads_all
                reads |= other.later_reads
        return group, reads

    def _touched(self, reads: set[str], group: _Group) -> set[int]:
        if group.reads_all:
            return set(range(len(self.group_of)))
        changeable = reads - self.constants.keys()
        touched = {binder for name in changeable for binder in self.binders.get(name, ())}
        if changeable:
            touched |= self.affecting_all
        if group.uses_outside_state:
            touched |= {at for at, other in enumerate(self.group_of) if other.uses_outside_state}
        return touched

    def _bind(self, name: str, position: int, step: Usage, may_change: bool) -> None:
        constant = None if may_change else step.constants.get(name)
        if constant and constant == self.constants.get(name):
            return  # a repeated `import numpy as np` changes nothing
        earlier = set() if name in step.surely_binds else self.binders.get(name, set())
        self.binders[name] = earlier | {position}
        self.constants.pop(name, None)
        if constant:
            self.constants[name] = constant
