"""Generates Java programs that expose unsound claims about pointers.

A program is mostly made of episodes (statements.py). Each builds objects along an access path
(places.py), lets one of them be reached a second way (aliases.py), writes through that alias
somewhere hard to see (detours.py), and then dispatches on what the path holds (observations.py).
Any step may be left out or miss its mark, so provable facts lie beside false ones that look alike.
Patterns that need declarations of their own are in idioms.py. Those in lifetimes.py and optional.py
aim instead at when objects die and at which classes are loaded.

Every program terminates and is deterministic: loops and recursion are counted, methods call only
those finished before them, threads run one at a time, and no identity hash is used.
"""
