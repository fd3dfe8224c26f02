"""Tables as users write them, whose results a release's record keeps. The numbers are invented."""

import csv
import io
import shlex
import tempfile
from collections.abc import Callable
from contextlib import redirect_stderr
from pathlib import Path

_WEATHER = "18,85,5,1005\n29,36,2.5,1003\n"
# By name: the table, and its command after `convect eval`, without the file.
TABLES = {
    "our names": ("air_temperature [degC],air_speed,run\n20,1,1\n25,2,2\n", "pool"),
    "semicolons": ("Water Temperature (°C);air_speed\n35,5;1,25\n", "pool"),
    "a row of units": ("air_speed,length\nkm/h,cm\n18,150\n", "pool"),
    "labels": ("air_speed,TC,wall temp,width\n2,1,5,wide\n", "pool"),
    "a station": ("Dry-bulb (C),RHum (%),Wspd (m/s),Pressure (mbar)\n" + _WEATHER, "pool"),
    "a logger": (
        "TOA5\nAirTC_Avg,RH,WS_ms_Avg,BP_mbar_Avg\nDeg C,%,m/s,mb\nAvg,Smp,Avg,Avg\n" + _WEATHER,
        "pool",
    ),
    "a home station": ("Temp Out (°C),Hum Out (%),Wind (m/s),Baro (hPa)\n" + _WEATHER, "pool"),
    "a bare temperature": ("Temp (°C),RH (%),Wind (m/s),p (hPa)\n" + _WEATHER, "pool"),
    "two heights": ("wind_speed_100m (m/s),wind_speed_10m (m/s)\n9,5\n", "pool"),
    "two humidities": ("Dew point (C),RH (%),Air temp (C)\n1,60,20\n", "pool"),
    "-p over weather": ("Wspd (m/s),RH (%)\n5,60\n", "pool -p air_speed 2"),
    "by heading": ("a,b\n18,7\n", "pool --column 'air_speed [km/h]' a"),
    "by number": ("a,b\n18,7\n", "pool --column air_speed 2"),
    "weather for a tube": ("Temp (°C),RH (%),Wind (m/s)\n40,85,5\n", "tube"),
    "an outlet": ("water_speed,Water Temp Out (°C)\n0.05,63\n", "tube"),
    "the air's outlet": ("air_speed,Air Temp Out (°C),RH Out (%)\n5,70,80\n", "tube"),
    "an inlet": ("water_speed,Water Temp In (°C)\n0.05,20\n", "tube"),
    "inlet and outlet": ("water_temperature [degC],Water Temp Out (°C)\n20,55\n", "tube"),
    "numbered sensors": ("air_speed,T1 (°C),T2 (°C)\n5,20,55\n", "tube"),
    "nozzles": ("nozzle,speed [km/h],relative_humidity [%]\nslot_array,36,0.5\n", "jets"),
    "fluids": ("fluid,x [mm]\nwater,10\nair,500\n", "plate"),
    "a drop": ("initial_diameter [um],gravity\n60,9.81\n", "droplet"),
}


def describe_tables(convect: Callable[..., object], headline: Callable[[str], str]) -> dict:
    """The main result of each row, for each table that this `convect` solves."""
    found = {}
    for name, (content, command) in TABLES.items():
        key, *flags = shlex.split(command)
        with tempfile.TemporaryDirectory() as folder, redirect_stderr(io.StringIO()):
            table, out = Path(folder, "in.csv"), Path(folder, "out.csv")
            table.write_text(content, "utf-8")
            try:
                convect(["eval", key, str(table), *flags, "-o", str(out)], standalone_mode=False)
            except Exception:  # a refusal, which promises nothing
                continue
            rows = csv.DictReader(io.StringIO(out.read_text("utf-8")))
            found[name] = [float(row[headline(key)]) for row in rows]
    return found
