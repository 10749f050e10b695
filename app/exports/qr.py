"""A link as a QR code."""

import segno

from models.inputs.problems import InputError


def qr_code(address: str) -> str:
    """A picture of a link, as a data address."""
    try:
        code = segno.make_qr(address.encode(errors="replace"), error="l")
    except segno.DataOverflowError:
        raise InputError(
            "This link is too long for a QR code. Remove some strategies, or share the file."
        ) from None
    return str(code.svg_data_uri(omitsize=True, light="white"))
