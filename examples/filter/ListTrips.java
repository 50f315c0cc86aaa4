import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;

/** Prints the trips of 100 km or more on which a user may take an action: {@code ListTrips USER ACTION}. */
public class ListTrips {
    private static final ObjectMapper JSON = new ObjectMapper();

    record Sql(String where, List<Object> params) {}

    @JsonIgnoreProperties(ignoreUnknown = true)
    record Filter(Sql sql) {}

    public static void main(String[] args) throws IOException, InterruptedException, SQLException {
        Sql filter = askAmbit(args[0], args[1]);
        String query = "SELECT destination FROM trips t WHERE " + filter.where() + " AND km >= ? ORDER BY id";
        try (Connection connection = DriverManager.getConnection(System.getenv("JDBC_URL"));
                PreparedStatement statement = connection.prepareStatement(query)) {
            int position = 0;
            for (Object value : filter.params()) {
                statement.setObject(++position, value instanceof List<?> list ? list.toArray(String[]::new) : value);
            }
            statement.setInt(++position, 100);
            try (ResultSet rows = statement.executeQuery()) {
                while (rows.next()) {
                    System.out.println(rows.getString("destination"));
                }
            }
        }
    }

    private static Sql askAmbit(String user, String action) throws IOException, InterruptedException {
        Map<String, Object> question = Map.of(
                "subject", Map.of("type", "user", "id", user),
                "action", Map.of("name", action),
                "resource", Map.of("type", "professional_travel"),
                "sql",
                        Map.of(
                                "columns",
                                Map.of(
                                        "id", Map.of("name", "t.id", "type", "bigint"),
                                        "unit_id", "t.unit",
                                        "created_by", "t.traveller")));
        HttpRequest request = HttpRequest.newBuilder(URI.create(System.getenv("AMBIT_URL") + "/v1/filter"))
                .header("Authorization", "Bearer " + System.getenv("AMBIT_TOKEN"))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(JSON.writeValueAsString(question)))
                .build();
        HttpResponse<String> answer = HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
        if (answer.statusCode() != 200) {
            throw new IOException("Ambit answered " + answer.statusCode() + ": " + answer.body());
        }
        return JSON.readValue(answer.body(), Filter.class).sql();
    }
}
