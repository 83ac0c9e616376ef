"""Ask the service questions that send no message, and judge its answers."""
