import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;

/**
 * Usage: Report URL (SQL COUNT PARAMETER...)...
 * Runs each query as a BI tool does, and prints the column types and the rows.
 */
public class Report
{
    /** The driver prepares a statement on the server only at its fifth run. */
    private static final int RUNS = 6;

    private static Object typed(String text)
    {
        if (text.equals("None"))
            return null;
        if (text.matches("\\d+"))
            return Integer.valueOf(text);
        if (text.matches("\\d+\\.\\d+"))
            return Double.valueOf(text);
        return text;
    }

    private static String run(PreparedStatement statement) throws Exception
    {
        StringBuilder output = new StringBuilder();
        ResultSetMetaData columns = statement.getMetaData();
        for (int i = 1; i <= columns.getColumnCount(); i++)
            output.append(columns.getColumnTypeName(i)).append(' ');
        try (ResultSet rows = statement.executeQuery()) {
            while (rows.next())
                for (int i = 1; i <= columns.getColumnCount(); i++)
                    output.append('|').append(rows.getObject(i));
        }
        return output.toString();
    }

    public static void main(String[] arguments) throws Exception
    {
        try (Connection connection = DriverManager.getConnection(arguments[0])) {
            connection.setReadOnly(true);
            connection.setAutoCommit(false);
            for (int next = 1; next < arguments.length;) {
                PreparedStatement statement = connection.prepareStatement(arguments[next++]);
                statement.setFetchSize(2);
                int count = Integer.parseInt(arguments[next++]);
                for (int i = 1; i <= count; i++)
                    statement.setObject(i, typed(arguments[next++]));
                for (int run = 1; run < RUNS; run++)
                    run(statement);
                System.out.println(run(statement));
            }
        }
    }
}
