"""What goes wrong in a step."""

from calcreport.errors import StepError as StepError


class Fault(Exception):
    """The reason for a StepError, raised where the step's title is not known."""
