"""What pages fetch from the server beside their own address: Plotly's bundle, and the routes."""

from importlib.metadata import version
from importlib.resources import files

PLOTLY_PATH = f"/vendor/plotly-{version('plotly')}.min.js"


def plotly_script() -> bytes:
    return (files("plotly") / "package_data" / "plotly.min.js").read_bytes()


UPLOAD_PATH, PAGE_PATH, FOLDER_PATH = "/uploads", "/page", "/folder"
