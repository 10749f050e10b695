"""This model as the pages and analyses see it."""

from models.ages.country.importing import AgesImporting
from models.ages.country.revising import AgesRevising
from models.ages.delivery import AgesDelivery
from models.ages.means import AgesMeans
from models.ages.model import AgesModel
from models.ages.searches import AgesSearches
from models.ages.shown.export_tables import AgesExportTables
from models.ages.shown.page import AgesPage
from models.ages.solver.stochastic import AgesChance


class Ages(
    AgesPage,
    AgesModel,
    AgesMeans,
    AgesImporting,
    AgesDelivery,
    AgesSearches,
    AgesExportTables,
    AgesRevising,
    AgesChance,
):
    pass
