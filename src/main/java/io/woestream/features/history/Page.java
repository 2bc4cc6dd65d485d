package io.woestream.features.history;

/** A stored node of an entity's tree. */
public sealed interface Page permits Chunk, Branch {}
