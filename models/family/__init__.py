"""What a family provides, and what it returns. `core`, `capabilities` and `base` define one."""

from models.released import forwarding

__getattr__ = forwarding(__name__)
