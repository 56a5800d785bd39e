package org.maxlag.format;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.maxlag.format.io.BadInput;
import org.maxlag.format.io.InputErrors;
import org.maxlag.project.Project;
import org.maxlag.project.Resource;

/**
 * The set-up times after the jobs of a flexible shop: for each machine a square table over all operations, with the idle time from the row's
 * operation to the column's. Each operation becomes a family of its own.
 */
record SetUpTables(Lines lines, List<ShopRows.Row> rows) {
    Project addTo(Project shop) {
        int size = shop.size();
        int expected = size * shop.resources().size();
        for (ShopRows.Row row : rows) {
            if (row.numbers().length != size) {
                throw error(
                        row,
                        "a row of set-up times has %d numbers for %d operations".formatted(row.numbers().length, size));
            }
        }
        if (rows.size() != expected) {
            throw error(
                    rows.get(Math.min(expected, rows.size() - 1)),
                    "there are %d rows of set-up times, but %d machines with %d operations need %d"
                            .formatted(rows.size(), shop.resources().size(), size, expected));
        }
        List<Resource> machines = IntStream.range(0, shop.resources().size())
                .mapToObj(machine -> withSetUps(shop, machine))
                .toList();
        return lines.check(() -> new Project(
                machines,
                shop.activities().stream()
                        .map(activity -> activity.withFamily(activity.name()))
                        .toList(),
                shop.lags()));
    }

    /** The entries of operations that cannot use the machine are fillers, and often huge. */
    private Resource withSetUps(Project shop, int machine) {
        int[] users = IntStream.range(0, shop.size())
                .filter(operation -> shop.activity(operation).modes().stream()
                        .anyMatch(mode -> mode.demands().get(machine) > 0))
                .toArray();
        List<Resource.Changeover> changeovers = new ArrayList<>();
        for (int from : users) {
            ShopRows.Row row = rows.get(machine * shop.size() + from);
            for (int to : users) {
                if (from != to && row.numbers()[to] != 0) {
                    changeovers.add(InputErrors.at(
                            lines.file,
                            row.line(),
                            () -> new Resource.Changeover(
                                    shop.activity(from).name(),
                                    shop.activity(to).name(),
                                    row.numbers()[to])));
                }
            }
        }
        return lines.check(() -> shop.resources().get(machine).withChangeovers(changeovers));
    }

    private BadInput error(ShopRows.Row row, String cause) {
        return new BadInput(lines.file, row.line(), cause);
    }
}
