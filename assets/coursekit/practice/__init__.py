"""Generated practice. A generator is a function that takes a seed and returns a `Problem`."""

from .problem import Marking, Problem, pose, problem_json

__all__ = ["Marking", "Problem", "pose", "problem_json"]
