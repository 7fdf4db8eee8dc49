"""Everything that a key can do. The bar of keys and the page of keys are both made from these lists."""

from rcmexpert.ui.workbench.actions import answering, approving, arranging, going, linking, typing

GROUPS = {
    "Answering": answering.ACTIONS,
    "Changing the outline": arranging.ACTIONS,
    "Today's tasks": linking.ACTIONS,
    "Approving": approving.ACTIONS,
    "Forms and prompts": typing.ACTIONS,
    "Getting about": going.ACTIONS,
}
ACTIONS = [action for group in GROUPS.values() for action in group]
