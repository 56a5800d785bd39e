package org.maxlag.crosscheck;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.maxlag.Cases;
import org.maxlag.Product;
import org.maxlag.temporal.Dispatchable;
import org.maxlag.temporal.NetworkGenerator;
import org.maxlag.temporal.RteExecutor;
import org.maxlag.temporal.Stnu;

class CrosscheckTest {
    private static Kernel editingTheForm(UnaryOperator<Parts> edit) {
        return Kernels.making(
                "edited",
                network -> Dispatchable.of(network)
                        .map(form -> Dispatchable.assumed(
                                edit.apply(Parts.of(form.minimal().network())).build())));
    }

    private static Kernel running(RteExecutor named, RteExecutor actual) {
        return Kernels.executing("rte", named, actual::prepare);
    }

    static Stream<Arguments> wrongKernels() {
        RteExecutor tooSoon = new WrongKernels.TooSoon();
        return Stream.of(
                Arguments.of(Kernels.checking("no", network -> false), "answers \"no\""),
                Arguments.of(
                        Kernels.checking(
                                "blind",
                                network -> new WrongKernels.IgnoresLinks()
                                        .check(network)
                                        .isControllable()),
                        "answers \"yes\""),
                Arguments.of(
                        Kernels.checking(
                                "throws",
                                network ->
                                        1 / (network.links().size() - 2) < 9 && PlainChecker.isControllable(network)),
                        "throws java.lang.ArithmeticException"),
                Arguments.of(Kernels.making("input", new WrongKernels.AsItIs()::make), "the form is not"),
                Arguments.of(editingTheForm(form -> form.withWaits(List.of())), "the form is not"),
                Arguments.of(
                        editingTheForm(form -> form.withEdges(Parts.without(form.edges(), edge -> edge == 2))),
                        "the form is not"),
                Arguments.of(
                        editingTheForm(form -> form.plus(
                                new Stnu.Edge(Stnu.ORIGIN, form.names().size() - 1, 999_999))),
                        "not equivalent"),
                Arguments.of(running(tooSoon, tooSoon), "break"),
                Arguments.of(running(RteExecutor.named("earliest"), RteExecutor.named("middle")), "its earliest time"),
                Arguments.of(
                        running(RteExecutor.named("latest"), RteExecutor.named("middle")), "the end of its window"));
    }

    @ParameterizedTest
    @MethodSource("wrongKernels")
    void aWrongKernelIsFoundAndShownOnAFewPoints(Kernel wrong, String complaint) {
        Crosscheck crosscheck = new Crosscheck(List.of(wrong));
        Trial.Fault smallest =
                crosscheck.smallest(crosscheck.search(1, List.of(), 60).orElseThrow());
        assertThat(smallest.message()).contains(complaint);
        assertThat(smallest.network().pointCount()).isLessThanOrEqualTo(6);
        assertThat(crosscheck.on(smallest.network())).isPresent();
    }

    @Test
    void shrinkingAloneTakesALargeNetworkDownToItsFault() {
        List<Stnu> failing = new ArrayList<>();
        Shrinker.shrink(
                NetworkGenerator.of(NetworkGenerator.Family.REACTIVE, 120)
                        .failingAt(4)
                        .generate(1),
                network -> !PlainChecker.isControllable(network)
                        && new WrongKernels.IgnoresLinks().check(network).isControllable()
                        && failing.add(network));
        assertThat(failing.get(failing.size() - 1).pointCount()).isLessThanOrEqualTo(4);
    }

    @Property(tries = 250, seed = "1")
    void everyKernelIsRightOnEveryKindOfNetwork(@ForAll long seed) {
        Oracles.assertRight(RandomNetworks.any(new SplittableRandom(seed).nextLong() >>> 1), ".*");
    }

    @Test
    void everySeedGivesANetwork() {
        assertThat(new SplittableRandom(7)
                        .longs(Cases.scaled(30_000), 0, Long.MAX_VALUE)
                        .mapToInt(seed -> RandomNetworks.any(seed).pointCount())
                        .max()
                        .orElseThrow())
                .isBetween(200, RandomNetworks.MOST_POINTS);
    }

    @Test
    @Tag("slow")
    void aKernelThatHangsIsAFault() {
        CompletableFuture<Boolean> never = new CompletableFuture<>();
        assertThat(new Crosscheck(List.of(Kernels.checking("hangs", network -> never.join())))
                        .on(RandomNetworks.tiny(1))
                        .orElseThrow())
                .hasToString("check:hangs: " + Trial.HANGS);
        never.complete(true);
    }

    @Test
    void anInspectionBringsAlongEveryOracleThatItUses() {
        assertThat(Product.CLASSES.stream()
                        .filter(type -> type.getPackageName().endsWith(".crosscheck") && type.isTopLevelClass())
                        .map(type -> type.getSimpleName()))
                .containsExactlyInAnyOrderElementsOf(Stream.concat(
                                Inspection.CLASSES.stream().map(Class::getSimpleName),
                                Stream.of("Crosscheck", "Shrinker", "package-info"))
                        .toList());
    }
}
