package org.tlets.rbridge;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class BridgeTest {
  @Test
  void publicMethodsAreStaticAndUseOnlyPrimitivesArraysAndStrings() {
    List<Method> methods =
        Arrays.stream(Bridge.class.getDeclaredMethods())
            .filter(method -> Modifier.isPublic(method.getModifiers()))
            .toList();
    assertFalse(methods.isEmpty());
    for (Method method : methods) {
      assertTrue(Modifier.isStatic(method.getModifiers()), method::toString);
      List<Class<?>> types = new ArrayList<>(List.of(method.getParameterTypes()));
      types.add(method.getReturnType());
      for (Class<?> type : types) {
        Class<?> base = type.isArray() ? type.getComponentType() : type;
        assertTrue(
            base != void.class && (base.isPrimitive() || base == String.class), method::toString);
      }
    }
  }

  @Test
  void closingCancelsAJobAndEndsItsThreads() throws InterruptedException {
    double[] settings = {0, 0.9999, 2e7, 0};
    int job = Bridge.submit("armaSimulate", "seed:1,ar:1,count:1,raw:1", settings);
    assertEquals(Bridge.RUNNING, Bridge.await(job, 1));
    assertTrue(Bridge.close(job));
    assertFalse(Bridge.close(job));
    assertFalse(
        Thread.getAllStackTraces().keySet().stream()
            .anyMatch(t -> t.getName().startsWith("tlets-")));
  }
}
