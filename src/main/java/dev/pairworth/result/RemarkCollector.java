package dev.pairworth.result;

import dev.pairworth.data.Internal;
import dev.pairworth.data.Message;
import java.util.ArrayList;
import java.util.List;

/** Gathers the notices and warnings of a piece of work. Their parts are those of {@link Message#of}. */
@Internal
public final class RemarkCollector {
    private final List<Message> notices = new ArrayList<>();
    private final List<Message> warnings = new ArrayList<>();

    public void notice(Object... parts) {
        notices.add(Message.of(parts));
    }

    public void warn(Object... parts) {
        warnings.add(Message.of(parts));
    }

    public Remarks remarks() {
        return remarks(true);
    }

    public Remarks remarks(boolean converged) {
        return Remarks.of(notices, warnings, converged);
    }
}
