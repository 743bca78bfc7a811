"""Motions in waves, added resistance and operability. The public names are the types of the products' `data`."""

from hullwright_seakeeping.response.girder_water import GirderWater
from hullwright_seakeeping.response.motions import Motions
from hullwright_seakeeping.response.rao import Rao
from hullwright_seakeeping.response.sea_response import MotionRecord, SeaResponse, TimeSeries

__all__ = ["GirderWater", "MotionRecord", "Motions", "Rao", "SeaResponse", "TimeSeries"]
