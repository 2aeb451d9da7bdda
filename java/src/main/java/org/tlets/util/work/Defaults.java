package org.tlets.util.work;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;

/** The defaults and limits in defaults.properties, which R reads too. */
public final class Defaults {
  private static final Properties VALUES = read();

  private Defaults() {}

  /** Null if there is none of this name. */
  public static String text(String name) {
    return VALUES.getProperty(name);
  }

  public static double number(String name) {
    return Double.parseDouble(text(name));
  }

  /** Refuses a size above the named limit. */
  public static void checkLimit(double size, String limit, String what, String remedy) {
    double most = number("limit." + limit);
    if (size > most) {
      throw new InputException(
          "limit", "%s is %,.0f, and the limit is %,.0f. %s", what, size, most, remedy);
    }
  }

  public static void checkLimit(double size, String limit, String what) {
    checkLimit(size, limit, what, "Use a smaller one.");
  }

  private static Properties read() {
    try (InputStream file = Defaults.class.getResourceAsStream("defaults.properties")) {
      Properties values = new Properties();
      values.load(file);
      return values;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
