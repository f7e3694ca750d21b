"""The pages, in order."""

from pathlib import PurePosixPath

GROUPS = {
    "Learn": {"Home": "app.py", "Lesson": "pages/1_Lesson.py", "Practice": "pages/10_Practice.py"},
    "Your graph": {
        "Stages": "pages/11_Stages.py",
        "Graph": "pages/2_Graph.py",
        "Solve": "pages/3_Solve.py",
        "Walkthrough": "pages/4_Walkthrough.py",
    },
    "Inside the algorithm": {
        "Chain": "pages/5_Chain.py",
        "Proof": "pages/6_Proof.py",
        "Tuples": "pages/7_Tuples.py",
        "Separating k-cut": "pages/8_Separating_k-cut.py",
        "Lab": "pages/9_Lab.py",
    },
}
PAGES = {label: script for pages in GROUPS.values() for label, script in pages.items()}


def script_at(path: str) -> str:
    """Return the script that a link's path names, or Home's."""
    return PAGES.get(PurePosixPath(path).name.replace("_", " "), PAGES["Home"])
