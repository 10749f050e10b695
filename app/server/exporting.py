"""Files and QR codes for a page to hand on."""

import base64

from pydantic import BaseModel

from app.exports.downloads import DOWNLOADS, file_stem
from app.exports.qr import qr_code
from app.server.asking import Page, Reply, Services
from models.inputs.problems import refusal
from models.inputs.wording import suggestion


class Downloading(Page):
    download: str


class Address(BaseModel):
    qr: str


def download(asked: Downloading, services: Services) -> Reply:
    if not (wanted := DOWNLOADS.get(asked.download)):
        raise refusal("download", suggestion(asked.download, DOWNLOADS))
    screen = asked.screen(services).without_faulty_cards()
    content = base64.b64encode(wanted.content(screen)).decode()
    return {"file": {"name": f"{file_stem(screen)}-{wanted.ending}", "content": content}}


def draw_code(asked: Address, services: Services) -> Reply:
    return {"picture": qr_code(asked.qr)}
