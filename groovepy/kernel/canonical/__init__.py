"""The canonical form: an order of the nodes that isomorphic graphs agree on.

`colours` ranks the nodes by hashed colours, which settles most states. `ties` turns the nodes
that are still tied into a small coloured graph, without relying on any hash, and `search` orders
that exactly, with `partition` for refinement. The automorphisms met on the way go to `symmetries`.
"""
