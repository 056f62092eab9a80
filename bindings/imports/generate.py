"""Writes the raw layer of each binding from swo.h, so that none can fall behind it: generate.py FOLDER"""

from __future__ import annotations

import sys
from pathlib import Path

import csharp
import java
import python
from header import Header

root = Path(__file__).resolve().parents[2]
header = Header(root / "include/swo/swo.h")
for folder, language in (("dotnet", csharp), ("java/swo", java), ("python/swo", python)):
    target = Path(sys.argv[1], folder)
    target.mkdir(parents=True, exist_ok=True)
    for name, text in language.files(header).items():
        (target / name).write_text(text)

# These two are committed, since tests/interface/run looks in the bindings' sources for a use of every call.
for path, text in (("dotnet/Swo.Scheduling/Interop/Setters.g.cs", csharp.write_setters(header)),
                   ("java/src/swo/Setters.java", java.write_setters(header))):
    source = root / "bindings" / path
    if not source.exists() or source.read_text() != text:
        source.write_text(text)
