"""The functions and classes that `groovepy` exports, as thin wrappers over the layers below."""
