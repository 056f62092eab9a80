package swo;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;

/** One subscriber's search. Its signals come from the searching thread, and only the last may wait for a request. */
final class Improvements<R> implements Flow.Subscription {
    private final Search<R> search;
    private final Flow.Subscriber<? super R> subscriber;
    private final CompletableFuture<R> run = new CompletableFuture<>();
    private List<Object> shownRank;

    private long demand;
    private boolean ended;
    private R last;
    private Throwable failure;
    private boolean searching = true;

    Improvements(Search<R> search, Flow.Subscriber<? super R> subscriber) {
        this.search = search;
        this.subscriber = subscriber;
    }

    void start(Duration timeLimit) {
        subscriber.onSubscribe(this);
        try {
            if (!run.isDone()) search.start(timeLimit, this::offerNews, run);
        } catch (RuntimeException refused) {
            run.completeExceptionally(refused);
        }
        run.whenComplete((result, thrown) -> {
            synchronized (this) {
                last = result;
                if (failure == null) failure = thrown;
                searching = false;
            }
            finishIfReady();
        });
    }

    @Override
    public void request(long count) {
        synchronized (this) {
            if (count > 0) {
                demand = Math.min(demand, Long.MAX_VALUE - count) + count;
            } else {
                failure = new IllegalArgumentException("A request must be for 1 or more, not " + count + ".");
            }
        }
        finishIfReady();
    }

    @Override
    public void cancel() {
        synchronized (this) { ended = true; }
        run.cancel(false);
        finishIfReady();
    }

    private void offerNews(SolveProgress now) {
        List<Object> rank = List.of(now.unplaced(), now.released(), now.unplacedWeight(), now.missedBy(), now.cost());
        synchronized (this) {
            // Throwing ends the search, and the subscriber is told after that.
            if (failure != null) throw(IllegalArgumentException) failure;
            if (ended || demand == 0 || rank.equals(shownRank)) return;
            demand--;
        }
        shownRank = rank;
        subscriber.onNext(search.bestOfRun());
    }

    private void finishIfReady() {
        R result;
        Throwable thrown;
        boolean wanted;
        synchronized (this) {
            if (searching || (!ended && failure == null && demand == 0)) return;
            wanted = !ended;
            ended = true;
            result = last;
            thrown = failure;
            last = null;
        }
        if (wanted && thrown == null) {
            try {
                subscriber.onNext(result);
            } catch (Throwable refused) {
                // As for the earlier results. Nobody else would see it, since this may run in a future's callback.
                subscriber.onError(refused);
                return;
            }
            subscriber.onComplete();
            return;
        }
        Search.discard(result);
        if (wanted) subscriber.onError(thrown);
    }
}
