"""What several pages share: the scene's controls, the heading, and sharing."""

from dashboard.controls.live_scene import live_scene


def scene_controls(sampling: bool = True) -> None:
    """A narrow column that sets the graphon and, with `sampling`, the sample."""
    live_scene("chooser", sampling=sampling)
