package dev.ambit.web.carbon;

import dev.ambit.application.input.Page;
import dev.ambit.web.http.Reply;
import dev.ambit.web.http.Request;
import dev.ambit.web.http.Route;
import dev.ambit.web.http.Spreadsheet;
import dev.ambit.web.json.Json;
import dev.ambit.web.json.WireValues;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** A whole list as a download: CSV for a spreadsheet, or JSON in the shape of one last page. */
final class Export {
    private enum Format {
        CSV,
        JSON
    }

    private Export() {}

    static Route.Builder declare(Route.Builder route) {
        return route.query("format", String.class, "`csv`, the default, or `json`")
                .answers(Route.Body.of("text/csv", Reply.JSON), 200);
    }

    static <T> Reply reply(
            Request request, String name, List<String> columns, Stream<T> items, Function<T, List<?>> cells) {
        return switch (WireValues.choice("format", request.query("format"), Format.CSV)) {
            case CSV -> Spreadsheet.download(name + ".csv", columns, items, cells);
            case JSON ->
                Reply.download(
                        name + ".json", Reply.JSON, out -> out.write(Json.write(new Page<>(items.toList(), null))));
        };
    }
}
