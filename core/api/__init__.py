"""The public functions and classes. Import them from `fitchlab.core`."""
