package org.maxlag.method.reserve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.maxlag.project.Distribution;
import org.maxlag.solver.SolveRequest;

/**
 * Books anew the structures that cannot wait: those that have begun, and those that they wait for. It tries the least change first,
 * and narrower bounds only when nothing else helps.
 */
final class Rebooking {
    /** Beyond this, the activities of several structures are not tried as one envelope. */
    private static final int MAX_MERGED = 250;

    private final Site site;
    private final int[] order;
    private final IntFunction<Optional<Booking>> earlier;
    private final int[] committed;

    /** @param earlier the last booking of a structure */
    Rebooking(Site site, int[] order, IntFunction<Optional<Booking>> earlier) {
        this.site = site;
        this.order = order;
        this.earlier = earlier;
        committed = openWithSources(site::hasBegun);
    }

    /** In order, the unfinished structures that are chosen, and all that a lag into one of them waits for. */
    private int[] openWithSources(IntPredicate isChosen) {
        BitSet needed = new BitSet();
        for (int index = order.length - 1; index >= 0; index--) {
            int structure = order[index];
            int[] members = site.structures.members[structure];
            if (needed.get(structure)
                    || (isChosen.test(structure) && !Arrays.stream(members).allMatch(site.progress::hasFinished))) {
                needed.set(structure);
                Arrays.stream(members)
                        .forEach(activity -> site.structures.lagsInto(activity).stream()
                                .filter(lag -> !site.progress.hasFinished(lag.from()))
                                .forEach(lag -> needed.set(site.structures.structureOf[lag.from()])));
            }
        }
        return Arrays.stream(order).filter(needed::get).toArray();
    }

    /** The first ledger that the caller can complete with the other structures. */
    Optional<Ledger> first(Predicate<Ledger> completes) {
        for (int next = 0; next < Site.LEVELS; next++) {
            int level = next;
            Optional<Ledger> found = keeping(level)
                    .filter(completes)
                    .or(() -> anew(committed, level, completes))
                    .or(() -> {
                        int[] withDated =
                                openWithSources(structure -> site.hasBegun(structure) || site.isDated(structure));
                        return withDated.length > committed.length
                                ? anew(withDated, level, completes)
                                : Optional.empty();
                    });
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    /** Leaves alone what still holds. The level is for what has gone otherwise than booked. */
    private Optional<Ledger> keeping(int level) {
        IntUnaryOperator levelOf = structure -> earlier.apply(structure)
                        .filter(booking -> booking.isIntact(site.project, site.progress))
                        .isPresent()
                ? 0
                : level;
        Ledger ledger = new Ledger(site, activity -> levelOf.applyAsInt(site.structures.structureOf[activity]));
        for (int structure : committed) {
            if (!ledger.holds(structure)) {
                earlier.apply(structure).ifPresent(ledger::keep);
            }
        }
        return book(
                ledger,
                Arrays.stream(committed)
                        .filter(structure -> !ledger.holds(structure))
                        .mapToObj(structure -> site.structures.members[structure])
                        .toList(),
                members -> levelOf.applyAsInt(site.structures.structureOf[members[0]]));
    }

    /** Each structure with an envelope of its own, or else all in one, within which they can share units. */
    private Optional<Ledger> anew(int[] structures, int level, Predicate<Ledger> completes) {
        List<int[]> groups = Arrays.stream(structures)
                .mapToObj(structure -> site.structures.members[structure])
                .toList();
        return Stream.of(groups, merged(groups))
                .filter(choice -> !choice.isEmpty())
                .flatMap(choice -> book(new Ledger(site, activity -> level), choice, members -> level).stream())
                .filter(completes)
                .findFirst();
    }

    /** All groups as one; none if that is no change, or too large. */
    private static List<int[]> merged(List<int[]> groups) {
        int[] all = groups.stream().flatMapToInt(Arrays::stream).sorted().toArray();
        return groups.size() > 1 && all.length <= MAX_MERGED ? List.of(all) : List.of();
    }

    private Optional<Ledger> book(Ledger ledger, List<int[]> groups, ToIntFunction<int[]> levelOf) {
        List<Ledger.Draft> drafts = groups.stream()
                .map(members -> site.envelope(members, levelOf.applyAsInt(members))
                        .map(envelope -> new Ledger.Draft(members, envelope)))
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .toList();
        boolean booked = drafts.size() == groups.size()
                && ledger.bookTogether(
                        drafts,
                        pieces -> site.exact.solve(
                                SolveRequest.of(pieces, pieces.durations(Distribution::max), Site.BRIEF)));
        return booked ? Optional.of(ledger) : Optional.empty();
    }
}
