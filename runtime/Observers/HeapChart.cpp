//===- HeapChart.cpp - Draw the heap over time, as SVG --------------------===//
//
// The chart stacks one coloured area for each of the largest bands, and a grey
// one for the rest. The legend below it names them from the top down.
//
//===----------------------------------------------------------------------===//

#include "Profile.h"

#include <algorithm>

using namespace l1c;
using namespace l1c::rt;

/// Okabe and Ito's colours, which most people can tell apart. The last is for
/// the rest of the heap.
constexpr const char *Colours[] = {"#0072b2", "#e69f00", "#009e73", "#cc79a7",
                                   "#56b4e9", "#d55e00", "#bbbbbb"};
constexpr size_t MostDrawn = std::size(Colours) - 1;

// The frame of the plot, in pixels.
constexpr double Left = 90, Top = 50, Width = 780, Height = 320;
constexpr double LegendTop = Top + Height + 60, LegendRow = 22;
constexpr unsigned NumTicks = 4;

static uint64_t wordsIn(const Census &Moment, const Band *Of) {
  for (const Census::Share &Next : Moment.Largest)
    if (Next.Of == Of)
      return Next.Words;
  return 0;
}

namespace {
class HeapChart {
public:
  explicit HeapChart(FILE *Out) : Out(Out) {}

  void run() {
    chooseBands();
    double Bottom = LegendTop + LegendRow * static_cast<double>(NumDrawn + 1);
    fprintf(Out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" "
            "height=\"%.0f\" font-family=\"sans-serif\" font-size=\"13\">\n"
            "<rect width=\"100%%\" height=\"100%%\" fill=\"#ffffff\"/>\n",
            Left + Width + 40, Bottom);
    if (Peak.Words == 0) {
      writeText(Left, Top, "start", "The heap stayed too small to be drawn.");
    } else {
      Text Title;
      Title.add({"Live data, with a peak of ", describeSize(Peak.Words)});
      writeText(Left, Top - 22, "start", Title);
      // Each area is drawn down to the axis, and then partly covered.
      for (size_t Layer = NumDrawn + 1; Layer-- != 0;)
        writeLayer(Layer);
      writeAxes();
    }
    fputs("</svg>\n", Out);
  }

private:
  /// Takes the bands that are ever the largest, of those that can be seen.
  void chooseBands() {
    for (; NumDrawn != MostDrawn; ++NumDrawn) {
      Census::Share Best = {nullptr, Peak.Words / 100};
      for (const Census &Moment : censuses())
        for (const Census::Share &Next : Moment.Largest)
          if (Next.Words > Best.Words &&
              std::count(Drawn, Drawn + NumDrawn, Next.Of) == 0)
            Best = Next;
      if (!Best.Of)
        return;
      Drawn[NumDrawn] = Best.Of;
    }
  }

  static double seconds(const Census &Moment) {
    return static_cast<double>(Moment.Nanoseconds) / 1e9;
  }
  static double duration() { return seconds(censuses().back()); }

  /// The height of the first \p Layer + 1 bands. Above them all is the rest.
  uint64_t wordsUpTo(const Census &Moment, size_t Layer) const {
    if (Layer == NumDrawn)
      return Moment.Words;
    uint64_t Words = 0;
    for (size_t I = 0; I <= Layer; ++I)
      Words += wordsIn(Moment, Drawn[I]);
    return Words;
  }

  void writeLayer(size_t Layer) {
    const char *Colour = Colours[Layer == NumDrawn ? MostDrawn : Layer];
    fprintf(Out, "<polygon fill=\"%s\" points=\"%.1f,%.1f", Colour, Left,
            Top + Height);
    for (const Census &Moment : censuses())
      fprintf(Out, " %.1f,%.1f", Left + Width * seconds(Moment) / duration(),
              Top + Height -
                  Height * static_cast<double>(wordsUpTo(Moment, Layer)) /
                      static_cast<double>(Peak.Words));
    fprintf(Out, " %.1f,%.1f\"/>\n", Left + Width, Top + Height);

    double Row = LegendTop + LegendRow * static_cast<double>(NumDrawn - Layer);
    fprintf(Out,
            "<rect x=\"%.0f\" y=\"%.0f\" width=\"14\" height=\"14\" "
            "fill=\"%s\"/>\n",
            Left, Row - 12, Colour);
    if (Layer == NumDrawn)
      writeText(Left + 22, Row, "start", "the rest");
    else
      writeText(Left + 22, Row, "start", describeBand(*Drawn[Layer]));
  }

  void writeAxes() {
    fprintf(Out,
            "<path d=\"M%.0f %.0f v%.0f h%.0f\" fill=\"none\" "
            "stroke=\"#000000\"/>\n",
            Left, Top, Height, Width);
    for (unsigned Tick = 0; Tick <= NumTicks; ++Tick) {
      double Share = static_cast<double>(Tick) / NumTicks;
      double X = Left + Width * Share;
      double Y = Top + Height * (1 - Share);
      fprintf(Out,
              "<path d=\"M%.0f %.0f h-5 M%.0f %.0f v5\" stroke=\"#000000\"/>\n",
              Left, Y, X, Top + Height);
      writeText(Left - 8, Y + 4, "end",
                describeSize(Peak.Words * Tick / NumTicks));
      char Time[32];
      snprintf(Time, sizeof Time, "%.3g s", duration() * Share);
      writeText(X, Top + Height + 20, "middle", Time);
    }
  }

  /// \p Words may hold the names of the user's files and functions.
  void writeText(double X, double Y, const char *Anchor,
                 std::string_view Words) {
    fprintf(Out, "<text x=\"%.0f\" y=\"%.0f\" text-anchor=\"%s\">", X, Y,
            Anchor);
    for (char Byte : Words) {
      if (Byte == '<' || Byte == '>' || Byte == '&')
        fprintf(Out, "&#%d;", Byte);
      else
        fputc(static_cast<unsigned char>(Byte) < ' ' ? ' ' : Byte, Out);
    }
    fputs("</text>\n", Out);
  }

  FILE *Out;
  const Census &Peak = peakCensus();
  const Band *Drawn[MostDrawn] = {};
  size_t NumDrawn = 0;
};
} // namespace

void rt::writeHeapChart(FILE *Out) { HeapChart(Out).run(); }
