"""The panels, dialogs and commands through which users reach `core`."""
