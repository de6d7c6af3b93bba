"""The course's practice problems: a module for each lesson, and a function for each problem."""
