"""Frequency sampling: choose the amplitude at N frequencies, and take the inverse DFT.

Read design.py first. transition.py chooses the samples in a transition band.
"""

from .design import frequency_sampling
from .transition import fit_samples, kernels, optimal_samples

__all__ = ["fit_samples", "frequency_sampling", "kernels", "optimal_samples"]
