package swo;

import java.util.List;

/** What changed from one plan to another. */
public final class Diff {
    private final List<Change> changes;
    private final String json;

    /** Compares two plans in JSON. They may be of different problems, origins and units. */
    public Diff(String beforeJson, String afterJson) {
        try (Handle diff = Api.diffFromJson(Call.bytes(beforeJson), Call.bytes(afterJson))) {
            changes = Read.list(Api.diffChangeCount(diff), i -> Api.diffChange(diff, i));
            json = Api.diffJson(diff);
        }
    }

    /** The jobs that differ. */
    public List<Change> changes() { return changes; }

    /** The same as JSON. */
    public String toJson() { return json; }
}
