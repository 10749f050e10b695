"""This model as the pages and analyses see it."""

from models.ages.delivery import AgesDelivery
from models.ages.listing import AgesListing
from models.ages.model import AgesModel
from models.ages.page import AgesPage
from models.ages.past import AgesPast
from models.ages.place import AgesPlace
from models.ages.searches import AgesSearches
from models.ages.stochastic import AgesChance
from models.ages.today import AgesToday


class Ages(
    AgesPage,
    AgesModel,
    AgesToday,
    AgesDelivery,
    AgesSearches,
    AgesListing,
    AgesPlace,
    AgesChance,
    AgesPast,
):
    pass
