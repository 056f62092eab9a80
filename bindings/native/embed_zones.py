"""Writes this machine's time zones as C++, for a library that has to bring its own: embed_zones.py FILE"""

from __future__ import annotations

import sys
import zoneinfo
from pathlib import Path

folder = Path("/usr/share/zoneinfo")
zones = {name: (folder / name).read_bytes() for name in sorted(zoneinfo.available_timezones()) if (folder / name).is_file()}
numbers = {data: number for number, data in enumerate(dict.fromkeys(zones.values()))}
lines = ['#include "bindings/native/embedded_zones.hpp"', "namespace swo {"]
lines += [f'const char kZone{number}[] = "' + "".join(f"\\{byte:o}" for byte in data) + '";' for data, number in numbers.items()]
lines += ["const EmbeddedZone kZones[] = {"]
lines += [f'{{"{name}", kZone{numbers[data]}, {len(data)}}},' for name, data in zones.items()]
lines += ["};", "std::span<const EmbeddedZone> embedded_zones() { return kZones; }", "}", ""]
Path(sys.argv[1]).write_text("\n".join(lines))
