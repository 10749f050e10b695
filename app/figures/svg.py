"""Small pictures that need no Plotly."""

from urllib.parse import quote


def svg_address(width: float, height: float, content: str) -> str:
    """A data URI for an image element."""
    opening = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:g} {height:g}">'
    return "data:image/svg+xml," + quote(f"{opening}{content}</svg>", safe=" ,=/:")
