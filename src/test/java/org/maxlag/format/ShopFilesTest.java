package org.maxlag.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxlag.project.Project;

/** Seeded shops, written in each layout that collections use, read back as the same operations. */
class ShopFilesTest {
    @TempDir
    Path folder;

    /** By job and operation: pairs of machine, from 0, and duration. Every machine is used, so the first number shows. */
    private record Shop(int machines, List<List<int[]>> jobs) {
        static Shop of(int seed, boolean isSquare, int choices) {
            SplittableRandom random = new SplittableRandom(seed);
            int machines = random.nextInt(3, 7);
            List<List<int[]>> jobs = new ArrayList<>();
            for (int job = random.nextInt(2, 6); job > 0; job--) {
                int first = random.nextInt(machines);
                jobs.add(IntStream.range(0, isSquare || job == 1 ? machines : random.nextInt(1, 2 * machines))
                        .mapToObj(operation -> IntStream.range(0, random.nextInt(choices) + 1)
                                .flatMap(choice ->
                                        IntStream.of((first + operation + choice) % machines, random.nextInt(10, 99)))
                                .toArray())
                        .toList());
            }
            return new Shop(machines, jobs);
        }

        String header() {
            return jobs.size() + " " + machines;
        }

        String rows(Function<List<int[]>, String> start, Function<int[], String> operation, String end) {
            return jobs.stream()
                    .map(job ->
                            job.stream().map(operation).collect(Collectors.joining(" ", start.apply(job), end + "\n")))
                    .collect(Collectors.joining());
        }

        String rows(Function<int[], String> operation, String end) {
            return rows(job -> "", operation, end);
        }

        static String pairs(int[] operation, int firstMachine) {
            return IntStream.range(0, operation.length)
                    .mapToObj(index -> String.valueOf(operation[index] + (index % 2 == 0 ? firstMachine : 0)))
                    .collect(Collectors.joining(" "));
        }

        void assertIs(Project project) {
            assertThat(project.activities().stream()
                            .map(activity -> activity.modes().isEmpty()
                                    ? activity.demands().indexOf(1) + " "
                                            + activity.duration().max()
                                    : activity.modes().stream()
                                            .map(mode -> mode.demands().indexOf(1) + " "
                                                    + mode.duration().max())
                                            .collect(Collectors.joining(" "))))
                    .containsExactlyElementsOf(jobs.stream()
                            .flatMap(List::stream)
                            .map(operation -> pairs(operation, 0))
                            .toList());
            assertThat(project.lags()).hasSize(project.size() - jobs.size());
        }
    }

    private Project read(String name, String text) throws IOException {
        return ProjectFiles.read(Files.writeString(folder.resolve(name), text));
    }

    @ParameterizedTest
    @CsvSource({"0, ''", "1, ''", "0, ' -1 -1'", "1, ' -1'"})
    void jobsOfAnyLength(int firstMachine, String endMark) throws IOException {
        for (int seed = 0; seed < 40; seed++) {
            Shop shop = Shop.of(seed, false, 1);
            String text =
                    "# a comment\n" + shop.header() + "\n" + shop.rows(pair -> Shop.pairs(pair, firstMachine), endMark);
            shop.assertIs(read("shop.jss", text));
            shop.assertIs(read("shop", text));
        }
    }

    @ParameterizedTest
    @CsvSource({"0, ''", "1, ''", "0, ' 1.5'", "1, ' 2'"})
    void flexibleShops(int firstMachine, String mean) throws IOException {
        for (int seed = 0; seed < 40; seed++) {
            Shop shop = Shop.of(seed, false, 3);
            String text = shop.header() + mean + "\n"
                    + shop.rows(
                            job -> job.size() + " ",
                            pairs -> pairs.length / 2 + " " + Shop.pairs(pairs, firstMachine),
                            "");
            shop.assertIs(read("shop.fjs", text));
            shop.assertIs(read("shop.data", text));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "%s\n%s%s",
                "%s\nTimes\n%sMachines\n%s",
                "Nb of jobs, Nb of Machines, Time seed, Machine seed, Upper bound, Lower bound\n%s 123456789 987654321 90 80\nTimes\n%sMachines\n%s"
            })
    void twoTables(String layout) throws IOException {
        for (int seed = 0; seed < 40; seed++) {
            Shop shop = Shop.of(seed, true, 1);
            shop.assertIs(read(
                    "shop.txt",
                    layout.formatted(
                            shop.header(),
                            shop.rows(pair -> "" + pair[1], ""),
                            shop.rows(pair -> "" + (pair[0] + 1), ""))));
        }
    }

    @Test
    void aFileOfManyInstancesIsReadWholeOrNamedAsSuch() throws IOException {
        List<Shop> shops =
                IntStream.range(0, 3).mapToObj(seed -> Shop.of(seed, true, 1)).toList();
        Path file = Files.writeString(
                folder.resolve("all.txt"),
                IntStream.range(0, 3)
                        .mapToObj(index -> " +++++++\n instance s%d\n +++++++\n Made up, %d x 9\n %s\n%s"
                                .formatted(
                                        index,
                                        index,
                                        shops.get(index).header(),
                                        shops.get(index).rows(pair -> Shop.pairs(pair, 0), "")))
                        .collect(Collectors.joining()));

        List<ProjectEntry> entries = new ProjectReader(null, null, StandardCharsets.UTF_8).read(file);

        assertThat(entries).extracting(ProjectEntry::name).containsExactly("s0", "s1", "s2");
        IntStream.range(0, 3)
                .forEach(index -> shops.get(index).assertIs(entries.get(index).project()));
        assertThatThrownBy(() -> ProjectFiles.read(file)).hasMessageContaining("holds 3 instances, from s0 to s2");
    }

    @Test
    void anOpenShopIsNotTakenForAJobShop() {
        assertThatThrownBy(() -> read("open.jss", "2 2\nprocessing times :\n1 2\n3 4\nmachines :\n1 2\n2 1\n"))
                .hasMessageContaining("line 2: this is the heading of Taillard's open shops");
    }
}
