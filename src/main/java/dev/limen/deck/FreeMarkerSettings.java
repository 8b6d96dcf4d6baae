package dev.limen.deck;

import freemarker.core.Environment;
import freemarker.core.TemplateClassResolver;
import freemarker.core.TemplateNumberFormat;
import freemarker.core.TemplateNumberFormatFactory;
import freemarker.template.Configuration;
import freemarker.template.SimpleObjectWrapper;
import freemarker.template.TemplateExceptionHandler;
import java.util.Locale;
import java.util.Map;

/** FreeMarker set up to see its values and nothing else: no classes, no files, no locale. */
final class FreeMarkerSettings {
  private FreeMarkerSettings() {}

  static Configuration of(DeckStyle style) {
    Configuration settings = new Configuration(Configuration.VERSION_2_3_34);
    settings.setNewBuiltinClassResolver(TemplateClassResolver.ALLOWS_NOTHING_RESOLVER);
    settings.setAPIBuiltinEnabled(false);
    settings.setTemplateLoader(null);
    settings.setObjectWrapper(new SimpleObjectWrapper(Configuration.VERSION_2_3_34));
    settings.setTemplateExceptionHandler(TemplateExceptionHandler.RETHROW_HANDLER);
    settings.setLogTemplateExceptions(false);
    settings.setWrapUncheckedExceptions(true);
    settings.setRecognizeStandardFileExtensions(false);
    settings.setTagSyntax(Configuration.ANGLE_BRACKET_TAG_SYNTAX);
    settings.setInterpolationSyntax(
        style.placeholders() == PlaceholderSyntax.DOLLAR
            ? Configuration.DOLLAR_INTERPOLATION_SYNTAX
            : Configuration.SQUARE_BRACKET_INTERPOLATION_SYNTAX);
    settings.setLocale(Locale.ROOT);
    settings.setArithmeticEngine(new DoubleArithmetic());
    TemplateNumberFormatFactory solver =
        new TemplateNumberFormatFactory() {
          @Override
          public TemplateNumberFormat get(String options, Locale locale, Environment environment) {
            return new SolverNumberFormat(style.numberWidth());
          }
        };
    settings.setCustomNumberFormats(Map.of("solver", solver));
    settings.setNumberFormat("@solver");
    return settings;
  }
}
