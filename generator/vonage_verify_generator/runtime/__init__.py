"""Hand-written code that the generator copies into the client. It never imports generated code."""
