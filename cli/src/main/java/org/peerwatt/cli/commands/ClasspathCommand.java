package org.peerwatt.cli.commands;

import com.google.auto.service.AutoService;
import picocli.CommandLine.Command;

/** {@code peerwatt classpath}. */
@AutoService(Subcommand.class)
@Command(
    name = "classpath",
    description = "Print Peerwatt's class path, for compiling a strategy or running a Java client.")
public final class ClasspathCommand implements Subcommand {
  @Override
  public Integer call() {
    System.out.println(System.getProperty("java.class.path"));
    return 0;
  }
}
