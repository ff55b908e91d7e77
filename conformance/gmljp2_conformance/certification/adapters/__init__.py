"""The built-in adapters. Each is a program that speaks the protocol, as any vendor's would."""
