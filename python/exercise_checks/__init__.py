"""The checks of the course's exercises: a module for each exercise, a function for each part."""
