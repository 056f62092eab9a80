package swo;

/** Searches for a colouring with the fewest colours. */
public final class ColoringSolver extends Search<Coloring> {
    /** It holds a quick colouring from the start. */
    public ColoringSolver(Graph graph) { super(Api.solverCreateColoring(graph.handle), new Relay()); }

    @Override
    public Coloring best() {
        try (Handle coloring = Api.solverBestColoring(handle)) {
            return new Coloring(coloring);
        }
    }

    /** Starts again from an earlier colouring in JSON, which is repaired. */
    public void warmStart(String coloringJson) { Api.solverWarmStart(handle, Call.bytes(coloringJson)); }
}
