"""Reads a job as JSON; prints Skyfield's rises, peaks and sets, and its range rate through every pass."""
import json
import sys
from datetime import datetime, timezone

import numpy
from skyfield.api import EarthSatellite, load, wgs84

job = json.load(sys.stdin)
scale = load.timescale(builtin=True)
moment = lambda ms: scale.from_datetime(datetime.fromtimestamp(ms / 1000, timezone.utc))
satellite = EarthSatellite(*job["lines"], ts=scale)
site = wgs84.latlon(job["lat"], job["lon"], job["metres"])
sky = satellite - site

times, kinds = satellite.find_events(site, moment(job["fromMs"]), moment(job["toMs"]), job["horizon"])
elevation_at = lambda ms: sky.at(moment(ms)).altaz()[0].degrees


def event(time, kind):
    ms = time.utc_datetime().timestamp() * 1000
    # find_events stops once its first bracket is narrow, which can leave the others seconds wide: take a Newton step.
    if kind != "peak":
        here = elevation_at(ms)
        ms -= 500 * (here - job["horizon"]) / (elevation_at(ms + 500) - here)
    return {"kind": kind, "ms": ms, "elevation": elevation_at(ms)}


events = [event(time, ["rise", "peak", "set"][kind]) for time, kind in zip(times, kinds)]
sample_ms = [round(event["ms"]) + step * 20_000 for event in events if event["kind"] == "peak" for step in range(-8, 9)]
seen = sky.at(scale.from_datetimes([datetime.fromtimestamp(ms / 1000, timezone.utc) for ms in sample_ms]))
elevation, azimuth, distance = seen.altaz()
rate = numpy.sum(seen.position.km * seen.velocity.km_per_s, axis=0) / distance.km
looks = [dict(zip(["ms", "azimuthDeg", "elevationDeg", "rate"], row)) for row in zip(sample_ms, azimuth.degrees, elevation.degrees, rate)]
json.dump({"events": events, "looks": looks}, sys.stdout)
