"""The `graphon-sba` command. It runs the app with any of Streamlit's flags, or with `export` writes the course."""

import argparse
import sys
from pathlib import Path


def main() -> None:
    if sys.argv[1:2] == ["export"]:
        _export(sys.argv[2:])
    else:
        from streamlit.web import cli

        cli.main(["run", str(Path(__file__).with_name("app.py")), *sys.argv[1:]], prog_name="streamlit")


def _export(arguments: list[str]) -> None:
    parser = argparse.ArgumentParser("graphon-sba export", description="Write the whole course as one HTML file.")
    parser.add_argument("file", type=Path, nargs="?", default=Path("course.html"), help="course.html by default")
    file = parser.parse_args(arguments).file

    from dashboard.downloads import course_file

    try:
        file.write_text(course_file.write(), encoding="utf-8")
    except OSError as error:
        sys.exit(f"Could not write {file}: {error.strerror}.")
    print(f"Wrote {file} ({file.stat().st_size / 1e6:.1f} MB). Open it in any browser.")
