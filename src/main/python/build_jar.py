"""Builds the jar for the wheel, and has it write the help of its commands."""

import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class JarHook(BuildHookInterface):  # type: ignore[type-arg]
    """Puts both into the package's folder, where an editable installation finds them too."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root)
        package = root / "src/main/python/pairworth"
        home = os.environ.get("JAVA_HOME")
        maven, java = shutil.which("mvn"), shutil.which("java", path=str(Path(home, "bin")) if home else None)
        if maven is None or java is None:
            raise RuntimeError("Building Pairworth needs JDK 17 or later and Maven. A wheel needs only Java.")
        shutil.rmtree(root / "target/quick", ignore_errors=True)
        subprocess.run([maven, "--batch-mode", "--quiet", "-Dquick", "package"], cwd=root, check=True)
        jar = shutil.copy(root / "target/pairworth.jar", package)
        help_file = package / "commands.json"
        subprocess.run([java, "-cp", jar, "dev.pairworth.bridge.Bridge", "help", "python", help_file], check=True)
        build_data["artifacts"] += ["pairworth.jar", "commands.json"]
