"""Writes the raw layer of both bindings from swo.h, so that neither can fall behind it: generate.py FOLDER"""

from __future__ import annotations

import sys
from pathlib import Path

import csharp
import java
from header import Header

header = Header(Path(__file__).resolve().parents[2] / "include/swo/swo.h")
for folder, files in (("dotnet", csharp.files(header)), ("java/swo", java.files(header))):
    target = Path(sys.argv[1], folder)
    target.mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        (target / name).write_text(text)
