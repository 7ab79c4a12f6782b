using System.Globalization;
using System.Text;
using GpuFit.Readers;

namespace GpuFit.Tests.Readers;

/// <summary>Numbers that are read as one word, against the runtime's parser.</summary>
public class ShortNumberTests
{
    [Fact]
    public void A_cell_is_taken_only_if_it_is_a_short_plain_number_and_then_with_every_digit_right()
    {
        var random = new Random(1);
        byte[] text = new byte[16];
        int taken = 0;
        for (int trial = 0; trial < 300_000; trial++)
        {
            for (int i = 0; i < text.Length; i++)
                text[i] = random.Next(12) == 0 ? (byte)random.Next(256) : "0123456789.,"u8[random.Next(12)];
            int length = random.Next(11);
            string cell = Encoding.Latin1.GetString(text, 0, length).Replace(',', '.');
            bool isNumber = double.TryParse(cell, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double expected);
            bool isPlain = isNumber && length <= 8 && cell.All(letter => letter == '.' || char.IsAsciiDigit(letter));
            Assert.Equal(isPlain, Cells.TryShortNumber(BitConverter.ToUInt64(text), length, out double value));
            Assert.True(!isPlain || value == expected, cell);
            taken += isPlain ? 1 : 0;
        }
        Assert.InRange(taken, 100_000, 200_000);
    }
}
