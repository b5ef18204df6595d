"""A scene as each component with its controls gets it: from the page on release, and from the route during a drag."""

from collections.abc import Callable

from dashboard.components import controls_packet, panel_packet
from dashboard.components.packet import Packet
from dashboard.scene.settings import Scene

PICTURES: dict[str, Callable[[Scene], Packet]] = {
    "explore": lambda scene: panel_packet.of_scene(scene.settings, scene.delta),
    "chooser": lambda scene: controls_packet.picture_of_w(scene.settings),
}


def whole(component: str, scene: Scene) -> Packet:
    return controls_packet.of_scene(scene) | PICTURES[component](scene)
